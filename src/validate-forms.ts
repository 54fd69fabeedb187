// The script of a page that Laravel's `ValidateForms` serves: it gives each form the definition that the page's last
// block has for it. The build has it import the kit.
type Attributes = Record<string, unknown>;

/** As `PageForms` of the Laravel package writes it. */
interface Block {
  definitions: Attributes[];
  forms: Record<string, [definition: number, own: Attributes]>;
}

type JQuery = { data?(element: Element, key: string): unknown };

const blocks = new WeakMap<Element, Block>();
const elements = new WeakMap<HTMLFormElement, Element>();

// A control's name hides the form's member of that name, so each is taken from a prototype.
const { closest, getAttribute, querySelector, append } = Element.prototype;
const controlsOf = (form: Element): HTMLInputElement[] => [
  ...(Reflect.get(HTMLFormElement.prototype, 'elements', form) as Iterable<HTMLInputElement>),
];

/** It is looked for each time, since a library may put another page in this one's place. */
function currentBlock(): Block | undefined {
  const script = document.querySelector('script[data-validated-forms]');
  if (script && !blocks.has(script)) blocks.set(script, JSON.parse(script.textContent));
  return script ? blocks.get(script) : undefined;
}

function attributesFor(form: HTMLFormElement): Attributes | undefined {
  const block = currentBlock();
  if (getAttribute.call(form, 'method')?.toUpperCase() !== 'POST') return undefined;
  const spoofed = controlsOf(form).find(({ name, type }) => name === '_method' && type === 'hidden')?.value;
  const entry = block?.forms[`${spoofed?.toUpperCase() || 'POST'} ${getAttribute.call(form, 'action') ?? ''}`];
  return entry && { ...block.definitions[entry[0]], ...entry[1], advisory: true };
}

/**
 * With jQuery Validation or Parsley, each message would show twice. Livewire pairs a component's nodes with the server's
 * by their order, so with the element among them it would replace controls, and lose what was typed there.
 */
function isLeftAlone(form: HTMLFormElement): boolean {
  const { jQuery } = window as { jQuery?: JQuery };
  return (
    getAttribute.call(form, 'data-validated') === 'off' ||
    !!closest.call(form, '[wire\\:id]') ||
    ['validator', 'Parsley'].some((key) => jQuery?.data?.(form, key))
  );
}

function serve(form: HTMLFormElement): void {
  if (isLeftAlone(form)) return elements.get(form)?.remove();
  const isServed = closest.call(form, 'validated-form') ?? querySelector.call(form, 'validated-form');
  const attributes = !isServed && attributesFor(form);
  if (!attributes) return;
  const element = document.createElement('validated-form');
  for (const [name, value] of Object.entries(attributes))
    element.setAttribute(name, value === true ? '' : typeof value === 'string' ? value : JSON.stringify(value));
  element.style.display = 'contents';
  elements.set(form, element);
  // Before a hidden input, it takes `:first-child` and `:last-child` from nothing that shows.
  const hidden = querySelector.call(form, ':scope > input[type=hidden]') ?? querySelector.call(form, '[name=_token]');
  if (hidden) hidden.before(element);
  else append.call(form, element);
}

// By the time that a person comes to a form, another validator may have started on it, or a script may have drawn it anew.
for (const type of ['pointerdown', 'focusin'])
  addEventListener(
    type,
    ({ target }) => {
      const { form } = target as HTMLInputElement;
      if (form instanceof HTMLFormElement) serve(form);
    },
    true,
  );

for (const form of document.querySelectorAll('form')) serve(form);

export {};
