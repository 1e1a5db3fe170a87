type Child = Node | string | false | undefined;

/** Strings become text nodes, so that nothing in the data is ever read as markup. */
export function make(
  tag: string,
  attributes: Readonly<Record<string, string | number | undefined>> = {},
  ...children: Child[]
): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
  return fill(element, children);
}

export function fill(element: HTMLElement, children: readonly Child[]): HTMLElement {
  element.replaceChildren();
  for (const child of children) if (child) element.append(child);
  return element;
}

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/** Makes a test of whether a text fits a width, in the page's font at some size. */
export function fitsIn(width: number, fontSize: number): (text: string) => boolean {
  const ruler = document.createElement('canvas').getContext('2d');
  if (ruler) ruler.font = `${fontSize}px ${getComputedStyle(document.body).fontFamily}`;
  return (text) => (ruler?.measureText(text).width ?? 0) < width;
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}
