<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\Reader\Arrays;
use ValidatedFormKit\Reason;

/**
 * One of a few values, by a condition that cannot be worked out.
 *
 * @internal
 */
final class Choice extends Unknown
{
    private const MAX_OPTIONS = 32;

    /**
     * @param list<mixed> $options
     * @param bool $mayBeMissing Whether it is an entry that its array may lack. One option is then null.
     */
    private function __construct(
        public readonly array $options,
        public readonly Condition $condition,
        public readonly bool $mayBeMissing,
    ) {
        parent::__construct($condition->cause ?? $condition->place);
    }

    public function cause(): ?Reason
    {
        return $this->condition->cause ?? Unknown::causeIn($this->options);
    }

    /** Two arrays with names for keys stay one array, so that what they share stays known. */
    public static function between(mixed $one, mixed $other, Condition $condition): mixed
    {
        return match (true) {
            $one === $other, $other === Handle::Never => $one,
            $one === Handle::Never => $other,
            $one instanceof SentInput && $other instanceof SentInput => $one->orElse($other),
            Arrays::canBeJoined($one, $other) => Arrays::join($one, $other, $condition),
            default => self::of([$one, $other], $condition),
        };
    }

    /** @param non-empty-array<mixed> $options */
    public static function among(array $options, Condition $condition): mixed
    {
        $first = array_shift($options);

        return array_reduce($options, fn (mixed $all, mixed $next) => self::between($all, $next, $condition), $first);
    }

    public static function orMissing(mixed $entry, Condition $condition): self
    {
        return self::of([$entry, null], $condition, mayBeMissing: true);
    }

    /** @return list<mixed> */
    public static function optionsOf(mixed $value): array
    {
        return $value instanceof self ? $value->options : [$value];
    }

    public static function mayBeMissing(mixed $entry): bool
    {
        return $entry instanceof self && $entry->mayBeMissing;
    }

    /** @param list<mixed> $values */
    private static function of(array $values, Condition $condition, bool $mayBeMissing = false): self
    {
        $options = [];
        foreach ($values as $value) {
            $condition = $value instanceof self ? $condition->within($value->condition) : $condition;
            $mayBeMissing = $mayBeMissing || self::mayBeMissing($value);
            $isNew = fn (mixed $option) => ! in_array($option, $options, true);
            array_push($options, ...array_filter(self::optionsOf($value), $isNew));
        }
        if (count($options) > self::MAX_OPTIONS) {
            $options = [(new Condition($condition->place, Unknown::causeIn($options)))->outcome()];
        }

        return new self($options, $condition, $mayBeMissing);
    }
}
