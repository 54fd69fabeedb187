import { createValidator, type Definition, type Validator } from 'validated-form-kit';

const validated = document.querySelector('validated-form')!;
const form = document.querySelector('form')!;
const editor = document.querySelector('textarea')!;
const byId = (id: string): HTMLElement => document.getElementById(id)!;

/** What was typed, by name. It is kept while a rule for it comes and goes. */
const typed = new Map<string, string>();
let validator: Validator | undefined;

const withRows = (path: string): string[] =>
  path.includes('*') ? ['0', '1'].flatMap((index) => withRows(path.replace('*', index))) : [path];

const nameOf = (path: string): string => path.replace(/\.([^.]+)/g, '[$1]');

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function control(path: string): HTMLElement {
  const name = nameOf(path);
  const input = Object.assign(document.createElement('input'), { name, value: typed.get(name) ?? '' });
  return element('div', element('label', path, input));
}

async function showResult(): Promise<void> {
  byId('result').textContent = JSON.stringify(await validator?.validate(new FormData(form)), null, 2);
}

function draw(): void {
  try {
    const rules: Definition['rules'] = JSON.parse(editor.value);
    const definition: Definition = { rules };
    validator = createValidator(definition);
    const keys = Object.keys(rules ?? {});
    const paths = keys.filter((key) => !keys.some((other) => other.startsWith(`${key}.`))).flatMap(withRows);
    form.replaceChildren(...paths.map(control));
    byId('paths').replaceChildren(
      ...paths.map((path) => element('tr', element('td', nameOf(path)), element('td', path))),
    );
    byId('mistake').textContent = '';
    validated.rules = rules;
    void showResult();
  } catch (error) {
    byId('mistake').textContent = (error as Error).message;
  }
}

// There is no database behind this page, so a lookup rule shows the "could not check" state.
validated.lookup = async (checks) => checks.map(() => null);
editor.addEventListener('input', draw);
form.addEventListener('submit', (event) => event.preventDefault());
form.addEventListener('input', (event) => {
  const { name, value } = event.target as HTMLInputElement;
  typed.set(name, value);
  void showResult();
});
draw();
