<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\Reason;

/**
 * A rule that is an object, which later calls may still change.
 *
 * @internal
 */
final class RuleObject extends Unknown
{
    /**
     * @param string $name As the inspect command shows it.
     * @param object|Unknown $rule The real object, or why there is none.
     * @param Condition|null $condition The condition under which it was made.
     */
    public function __construct(
        public readonly string $name,
        public object $rule,
        public readonly bool $onlyRefuses,
        public readonly ?Condition $condition,
        Reason $reason,
    ) {
        parent::__construct($reason);
    }

    public function cause(): ?Reason
    {
        return Unknown::causeIn($this->rule);
    }

    /** What varies goes before what is only opaque. */
    public function doubt(Unknown $why): void
    {
        if (! $this->rule instanceof Unknown || ($why->cause() && ! $this->cause())) {
            $this->rule = $why;
        }
    }
}
