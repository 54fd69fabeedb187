import { createValidator } from '../../dist/engine.js';
import { BUILT_IN_RULES } from '../../src/parts/all-rules.js';
import { figure } from './measure.js';

const PARAMETERS = {
  regex: '/^[a-z]+$/',
  not_regex: '/x/',
  date_format: 'Y-m-d',
  encoding: 'UTF-8',
  dimensions: 'width=1',
  matches_record: 't,c,d=b',
};
const VARIANTS = [
  'numeric|max:5',
  'integer|gt:b',
  'email:strict,filter,filter_unicode',
  'uuid:4',
  'distinct:ignore_case',
  'timezone:all_with_bc',
  'password:mixed,symbols',
];

/** Runs of what patterns repeat over, each with a start that lets a pattern in and an end that makes it fail. */
const SHAPES = [...'a10 .-@%"([,:\\é\u200b\n😀', 'a.', '1.', 'a@', '0e', '<!--', 'a,'].flatMap((unit) =>
  ['', 'http://', 'a@', '0.'].map((start) => [start, unit]),
);

/** Finds the slowest rule on a 1 MB value, as text and as a file, and how its time grows from a quarter of that. */
export async function longValues() {
  const rules = Object.entries(BUILT_IN_RULES).map(([name, { needs, numbers }]) =>
    needs ? `${name}:${PARAMETERS[name] ?? Array(needs).fill(numbers ? '3' : 'b')}` : name,
  );
  const times = [];
  for (const rule of [...rules, ...VARIANTS]) {
    const validator = createValidator({ rules: { a: rule } });
    for (const [start, unit] of SHAPES) {
      const time = async (size) => {
        const text = `${start}${unit.repeat(size / unit.length)}\x7f`;
        const input = new FormData();
        for (const name of 'ab') input.append(name, /^(?:mime|image|dim)/.test(rule) ? new File([text], 'a') : text);
        const begun = performance.now();
        await validator.validate(input);
        return performance.now() - begun;
      };
      times.push([await time(1_000_000), rule, start + unit, time]);
    }
  }
  console.log(`\nEngine: the slowest of ${times.length} pairs of a rule and a 1 MB value (4x is linear)`);
  for (const [, rule, shape, time] of times.sort((a, b) => b[0] - a[0]).slice(0, 3)) {
    const [quarter, whole] = [await time(250_000), await time(1_000_000)];
    console.log(
      `  ${rule} on ${JSON.stringify(shape)}...: ${figure(whole)} ms, ${figure(whole / quarter)}x a quarter of it`,
    );
  }
}
