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
  next.toggleAttribute('data-next', !isLast);
  steps[index]!.querySelector('input')!.focus();
}

// Until the last step, the button is one of `step-buttons`. Its click comes here only once the step on show is right.
next.addEventListener('click', (event) => {
  if (!next.hasAttribute('data-next')) return;
  event.preventDefault();
  show(current + 1);
});

back.addEventListener('click', () => show(current - 1));
validated.addEventListener('validated-reveal', ({ target }) => {
  const index = steps.findIndex((step) => step.contains(target as Node));
  if (index >= 0) show(index);
});
