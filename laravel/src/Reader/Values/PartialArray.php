<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reason;

/**
 * An array of which only some entries are known by their keys.
 *
 * @internal
 */
final class PartialArray extends Unknown
{
    /**
     * @param array<mixed> $entries
     * @param FieldSet $unsure The keys that may be there or not, with any value. They go before the entries.
     * @param Opaque|null $rest The array that holds its other entries, if it may have any.
     */
    public function __construct(
        public readonly array $entries,
        public readonly FieldSet $unsure,
        public readonly ?Opaque $rest,
        Reason $reason,
    ) {
        parent::__construct($reason);
    }

    public function cause(): ?Reason
    {
        return $this->unsure->firstReason() ?? Unknown::causeIn([$this->rest, $this->entries]);
    }

    /** Any value, as an array. */
    public static function of(mixed $value, Reason $place): self
    {
        return match (true) {
            $value instanceof self => $value,
            is_array($value) || $value === null => new self($value ?? [], FieldSet::none(), null, $place),
            $value instanceof Unknown && ! $value->cause() => new self(
                [],
                FieldSet::none(),
                $value instanceof Opaque ? $value : new Opaque($value->reason),
                $value->reason,
            ),
            default => new self([], FieldSet::all()->because(Unknown::causeIn($value) ?? $place), null, $place),
        };
    }

    /** @return array<mixed>|self */
    public function simplified(): array|self
    {
        return $this->rest || ! $this->unsure->isEmpty() ? $this : $this->entries;
    }
}
