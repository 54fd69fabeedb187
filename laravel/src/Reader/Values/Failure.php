<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\Reason;

/**
 * What `$validator->fails()` gives, or with `$isNegated` what `passes()` does.
 *
 * @internal
 */
final class Failure extends Varying
{
    public function __construct(public readonly Check $check, Reason $reason, public readonly bool $isNegated)
    {
        parent::__construct($reason);
    }
}
