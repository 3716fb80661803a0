import { button } from "./dom.js";

/** The page follows the system's colour scheme until this button is pressed. */
export function themeSwitch(): HTMLElement {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const show = (dark: boolean): void => {
    document.documentElement.classList.toggle("dark", dark);
    control.textContent = dark ? "Light theme" : "Dark theme";
  };
  const control = button({ class: "control theme" }, () => show(!document.documentElement.classList.contains("dark")));
  system.addEventListener("change", () => show(system.matches));
  show(system.matches);
  return control;
}
