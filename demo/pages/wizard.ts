import 'validated-form-kit';

const validated = document.querySelector('validated-form')!;
const steps = [...document.querySelectorAll<HTMLElement>('[data-step]')];
const back = document.querySelector<HTMLButtonElement>('#back')!;
const next = document.querySelector<HTMLButtonElement>('#next')!;
let current = 0;

function show(index: number): void {
  const isLast = index === steps.length - 1;
  current = index;
  steps.forEach((step, position) => (step.hidden = position !== index));
  back.hidden = index === 0;
  next.textContent = isLast ? 'Order' : 'Next';
  next.formNoValidate = !isLast;
  steps[index]!.querySelector('input')!.focus();
}

// Until the last step, the button skips the whole form's judgement, and this judges the step alone.
next.form!.addEventListener('submit', async (event) => {
  if (!next.formNoValidate) return;
  event.preventDefault();
  const from = current;
  const { valid } = await validated.validate({ within: steps[from], focus: true });
  if (valid) show(from + 1);
});

back.addEventListener('click', () => show(current - 1));
validated.addEventListener('validated-reveal', ({ target }) => {
  const index = steps.findIndex((step) => step.contains(target as Node));
  if (index >= 0) show(index);
});
