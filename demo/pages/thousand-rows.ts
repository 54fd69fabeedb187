import 'validated-form-kit';

const validated = document.querySelector('validated-form')!;
const report = document.querySelector('output')!;

document.querySelector('#fill')!.addEventListener('click', () => {
  document.querySelector('validated-rows')!.rows.forEach((row, index) => {
    const [name, number] = row.querySelectorAll('input');
    name!.value = `Person ${index + 1}`;
    // The second and third rows get John's and Jane's numbers.
    number!.value = `${110 + index}`;
  });
});

validated.querySelector('button:not([type])')!.addEventListener('click', async (event) => {
  event.preventDefault();
  const start = performance.now();
  const { errors } = await validated.validate();
  report.value = `${Object.keys(errors).length} errors, in ${Math.round(performance.now() - start)} ms.`;
});
