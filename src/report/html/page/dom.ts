export type Child = Node | string | false | undefined;

/** A string always becomes a text node. Nothing in the page parses markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) if (child) made.append(child);
  return made;
}

export function button(
  attributes: Readonly<Record<string, string>>,
  onClick: () => void,
  ...children: readonly Child[]
): HTMLButtonElement {
  const made = element("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", onClick);
  return made;
}

/**
 * Replaces an element's content. If the focus was in it, the focus goes to the new element with the same `data-key`,
 * or else to the element itself, so that the keyboard keeps its place.
 */
export function redraw(parent: HTMLElement, ...children: readonly Child[]): void {
  const focused = document.activeElement;
  const hadFocus = focused instanceof HTMLElement && parent.contains(focused);
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
  if (!hadFocus) return;
  const keyed = [...parent.querySelectorAll<HTMLElement>("[data-key]")];
  const next = keyed.find(({ dataset }) => dataset.key === focused.dataset.key) ?? parent;
  if (next === parent) parent.tabIndex = -1;
  next.focus({ preventScroll: true });
}

/** A path that wraps after its slashes. */
export function breakable(path: string): Child[] {
  return path.split(/(?<=\/)/).flatMap((name) => [name, element("wbr")]);
}

/** A message, with its `quoted` parts and its flags set as code. */
export function sentence(text: string): Child[] {
  return text
    .split(/(`[^`]+`|(?<![\w-])--(?:std|oldest) [a-z+-]+\d+|(?<![\w-])--[a-z][a-z-]+|\[\[[\w:]+\]\])/)
    .map((part, index) => (index % 2 === 0 ? part : element("code", {}, part.replace(/^`|`$/g, ""))));
}
