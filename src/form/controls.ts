/** A native control or a form-associated custom element, which has whichever of these properties its author gave it. */
export type Control = HTMLElement &
  Partial<Pick<HTMLInputElement, 'type' | 'value' | 'checked' | 'multiple' | 'files' | 'validity' | 'willValidate'>> &
  Partial<Pick<HTMLInputElement, 'validationMessage'> & Pick<HTMLSelectElement, 'selectedOptions'>>;

export type Entry = [name: string, value: FormDataEntryValue];

const isNoFile = (value: FormDataEntryValue): boolean => typeof value !== 'string' && !value.name;

export const hasFiles = (entries: Entry[]): boolean =>
  entries.some(([, value]) => typeof value !== 'string' && value.name);

export const sameEntries = (a: Entry[], b: Entry[]): boolean =>
  a.length === b.length &&
  a.every(([name, value], index) => {
    const [otherName, other] = b[index]!;
    return name === otherName && (value === other || (isNoFile(value) && isNoFile(other)));
  });

export const isCustom = (element: Element): boolean => element.localName.includes('-');

/** Whether an element is one that a person fills in, as opposed to a button, an output or a fieldset. */
export function isControl(element: Element): element is Control {
  const { localName } = element;
  if (localName === 'input') return !/^(?:submit|reset|button|image)$/.test((element as Control).type!);
  if (localName === 'select' || localName === 'textarea') return true;
  const { formAssociated } = element.constructor as { formAssociated?: boolean };
  return !!formAssociated && !/^(?:submit|reset|button)$/.test((element as Control).type!);
}

/** Whether it is only sent when it is ticked. */
export const isChoice = (control: Control): boolean =>
  control.type === 'checkbox' || control.type === 'radio' || (isCustom(control) && 'checked' in control);

export const holdsMany = (control: Control): boolean => !!control.multiple && control.type !== 'email';

/** Whether its `value` is all that it sends. */
export const isPlain = (control: Control): boolean =>
  !isCustom(control) && !isChoice(control) && control.type !== 'file' && !control.selectedOptions;

/** A line break is two characters by the time that the server counts it. */
export const asSent = (text: string): string => (/[\r\n]/.test(text) ? text.replace(/\r\n?|\n/g, '\r\n') : text);

/** What an enabled control sends, as far as that can be told from outside it. */
export function valuesOf(control: Control): FormDataEntryValue[] {
  if (isChoice(control) && !control.checked) return [];
  if (control.files) return control.files.length ? [...control.files] : [new File([], '')];
  if (isCustom(control)) return 'value' in control ? [control.value ?? []].flat().map(String) : [''];
  const options = control.selectedOptions;
  return options
    ? [...options].filter((option) => !option.matches(':disabled')).map(({ value }) => value)
    : [control.value!];
}

/** Rows that were removed on purpose, as opposed to being drawn again. */
export const discardedRows = new WeakSet<Node>();

/** Whether a control has left the page in such a way that another may stand for it. */
export const mayHaveHeir = (control: Control): boolean =>
  !control.isConnected && !discardedRows.has(control.getRootNode());

/** By index, which is several times quicker than a DOM list's iterator. */
function toArray(list: ArrayLike<Element>): Element[] {
  const elements = [];
  for (let index = 0, element; (element = list[index]); index++) elements.push(element);
  return elements;
}

// A control hides the form's own property of its name, so these go through the prototype.
export const elementsOf = (form: HTMLFormElement): Element[] =>
  toArray(Reflect.get(HTMLFormElement.prototype, 'elements', form));

export const findAll = <Found extends Element = HTMLElement>(root: Element, selector: string): Found[] =>
  toArray(Element.prototype.querySelectorAll.call(root, selector)) as Found[];

/** The nearest element around this one that matches. */
export const findAround = (element: Element, selector: string): Element | null =>
  element.parentElement && Element.prototype.closest.call(element.parentElement, selector);

export const holds = (outer: Node, inner: Node): boolean => Node.prototype.contains.call(outer, inner);
