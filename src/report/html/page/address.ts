import { FACETS, type Filter, NO_FILTER } from "./filter.js";

/** The filter lives in the fragment, which works from disk and reaches no server. */
export function filterInAddress(): Filter {
  const parameters = new URLSearchParams(location.hash.slice(1));
  return { ...NO_FILTER, ...Object.fromEntries(FACETS.map((facet) => [facet, parameters.get(facet) ?? ""])) };
}

/** Back undoes each click, but a search as a whole. */
export function putInAddress(filter: Filter): void {
  const old = filterInAddress();
  const changed = FACETS.filter((facet) => filter[facet] !== old[facet]);
  if (changed.length === 0) return;
  const parameters = new URLSearchParams(FACETS.flatMap((facet) => (filter[facet] ? [[facet, filter[facet]]] : [])));
  const address = new URL(location.href);
  address.hash = parameters.toString().replaceAll("%2F", "/");
  if (changed.join() === "search" && old.search && filter.search) history.replaceState(null, "", address);
  else history.pushState(null, "", address);
}
