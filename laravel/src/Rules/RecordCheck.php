<?php

declare(strict_types=1);

namespace ValidatedFormKit\Rules;

/**
 * One question of `matches_record`.
 *
 * @internal
 */
final class RecordCheck
{
    /** @param array<string, string> $others By column, what a record with that value must hold. */
    public function __construct(
        public readonly string $column,
        public readonly string $value,
        public readonly array $others,
    ) {
    }
}
