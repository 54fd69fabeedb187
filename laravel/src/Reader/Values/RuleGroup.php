<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\Reason;

/**
 * Several rules that stand in a field's list as one, as those of `Rule::when()` do.
 *
 * @internal
 */
final class RuleGroup extends Unknown
{
    public function __construct(public readonly mixed $rules, Reason $reason)
    {
        parent::__construct($reason);
    }

    public function cause(): ?Reason
    {
        return Unknown::causeIn($this->rules);
    }
}
