/** Unicode keeps each script's ten digits in a run, and some runs are next to each other. */
function plainDigit(digit: string): string {
  let count = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0)! - count - 1))) count++;
  return `${count % 10}`;
}

/** A text with the digits of any script written as 0-9. */
export const plainDigits = (text: string): string => text.replace(/[^\P{Nd}0-9]/gu, plainDigit);
