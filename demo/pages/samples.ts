// Each sample has a button that copies it, and then puts the cursor where it is to be pasted.
for (const sample of document.querySelectorAll('.sample')) {
  const text = sample.querySelector('textarea')!;
  const status = sample.querySelector('output')!;
  sample.querySelector('button')!.addEventListener('click', () => {
    text.select();
    // Unlike the Clipboard API, this needs neither a permission nor HTTPS.
    const isCopied = document.execCommand('copy');
    status.value = isCopied ? 'Copied. Now paste it.' : 'The sample is selected for you to copy.';
    if (isCopied) document.querySelector<HTMLElement>('validated-rows[paste] input')!.focus();
  });
}
