import 'validated-form-kit';

const validated = document.querySelector('validated-form')!;
const report = document.querySelector('output')!;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

document.querySelector('#fill')!.addEventListener('click', () => {
  document.querySelector('validated-rows')!.rows.forEach((row, index) => {
    const [name, number] = row.querySelectorAll('input');
    name!.value = `Person ${index + 1}`;
    // The second and third rows get John's and Jane's numbers.
    number!.value = `${110 + index}`;
  });
  validated.reset();
  report.value = '';
});

document.querySelector('#check')!.addEventListener('click', async () => {
  const start = performance.now();
  report.value = 'Checking…';
  const { errors, unchecked } = await validated.validate({ focus: true });
  const found = counted(Object.keys(errors).length, 'error');
  report.value = unchecked.length
    ? `${counted(unchecked.length, 'number')} could not be checked, since the server did not answer.`
    : `${found}, in ${Math.round(performance.now() - start)} ms.`;
});

// The count is of the rows as they were.
validated.addEventListener('input', () => (report.value = ''));
