/**
 * A form's fields hide its properties: in a form with `<input name="hidden">`, `form.hidden` is that input. Named
 * pictures, forms and frames do the same to the document. These functions read what the browser itself defines.
 */

export function unshadowed<Owner extends object, Key extends keyof Owner>(owner: Owner, key: Key): Owner[Key] {
  const value: Owner[Key] | undefined = Reflect.get(Object.getPrototypeOf(owner), key, owner);
  // A parsed DOM keeps some properties on the node itself, and has no names that could hide them.
  return value === undefined ? owner[key] : value;
}

export function attributeOf(element: Element, name: string): string | null {
  return unshadowed(element, 'getAttribute').call(element, name);
}

export function selectAll(root: ParentNode, selector: string): NodeListOf<Element> {
  return unshadowed(root, 'querySelectorAll').call(root, selector);
}

export function select(root: ParentNode, selector: string): Element | null {
  return unshadowed(root, 'querySelector').call(root, selector);
}

/** The elements around `node`, innermost first. */
export function boxesAround(node: Node, levels: number): Element[] {
  const boxes: Element[] = [];
  for (
    let box = unshadowed(node, 'parentElement');
    box && boxes.length < levels;
    box = unshadowed(box, 'parentElement')
  ) {
    boxes.push(box);
  }
  return boxes;
}
