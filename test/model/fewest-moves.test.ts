import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { itemsToMove } from '../../src/parts/rows/list/fewest-moves.js';

const longestRising = (numbers) =>
  numbers.reduce((lengths, number, index) => {
    const before = lengths.filter((_, earlier) => numbers[earlier] < number && earlier < index);
    return [...lengths, 1 + Math.max(0, ...before)];
  }, []);

it('leaves a longest run of rows that are in order already', () => {
  const present = [0, 1, 2, 3, 4, 5, 6, 7];
  fc.assert(
    fc.property(fc.shuffledSubarray(present, { minLength: present.length }), (order) => {
      const moved = itemsToMove(present, order);
      const stayed = (list) => list.filter((item) => !moved.includes(item));
      assert.deepEqual(stayed(order), stayed(present));
      assert.equal(stayed(order).length, Math.max(...longestRising(order)));
    }),
    { seed: 1 },
  );
});
