<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\Reason;

/**
 * A value that is at hand and must stay out of the page: a bound model's text, or hidden configuration. It can still
 * name a field, and be a parameter of a live check, which is encrypted.
 *
 * @internal
 */
final class Secret extends Varying
{
    /** @param bool $hasOpenLength Whether a rule may be built from its length. */
    public function __construct(
        public readonly mixed $value,
        Reason $reason,
        public readonly bool $hasOpenLength = false,
    ) {
        parent::__construct($reason);
    }
}
