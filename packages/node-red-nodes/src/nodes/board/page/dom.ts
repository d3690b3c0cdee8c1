import type { Label, Language } from "@selcall/core/portable";

const given = new URLSearchParams(location.search);

export const language: Language = (given.get("lang") ?? navigator.language).startsWith("de") ? "de" : "en";
export const say = (label: Label): string => label[language];
export const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
export const optionOf = (name: string): string | null => given.get(name);

type Child = Node | string | false | undefined;

/** Strings become text, never markup. */
export function fill<Kind extends Element>(parent: Kind, ...children: Child[]): Kind {
  parent.textContent = "";
  parent.append(...children.filter((child): child is Node | string => !!child));
  return parent;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(Object.assign(document.createElement(tag), { className }), ...children);
}

export function urlOf(route: string, query: Record<string, string> = {}): string {
  return `${location.pathname.replace(/\/$/, "")}/${route}?${new URLSearchParams({ ...query, key: given.get("key") ?? "", lang: language })}`;
}

export async function load(route: string, query?: Record<string, string>): Promise<Response> {
  const response = await fetch(urlOf(route, query));
  if (!response.ok) throw new Error(await response.text());
  return response;
}

const locale = navigator.language.startsWith(language) ? navigator.language : language;
export const clockOf = (time: Date, withSeconds = false): string =>
  time.toLocaleTimeString(locale, {
    hour: "2-digit",
    minute: "2-digit",
    second: withSeconds ? "2-digit" : undefined,
    hour12: false,
  });
export const dayOf = (time: Date): string =>
  time.toLocaleDateString(locale, { weekday: "short", day: "numeric", month: "short" });
export const isToday = (time: Date): boolean => time.toDateString() === new Date().toDateString();
