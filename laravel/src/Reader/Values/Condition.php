<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\Reason;

/**
 * Why some code may or may not run.
 *
 * @internal
 */
final class Condition
{
    /** @param Reason|null $cause Why it may run for one post and not for another. Null if it is only opaque. */
    public function __construct(public readonly Reason $place, public readonly ?Reason $cause)
    {
    }

    public function within(?self $outer): self
    {
        return new self($this->place, $this->cause ?? $outer?->cause);
    }

    /** What stands for any value that follows from it. */
    public function outcome(): Unknown
    {
        return $this->cause ? new Varying($this->cause) : new Opaque($this->place);
    }
}
