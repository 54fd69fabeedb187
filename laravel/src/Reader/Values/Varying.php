<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\Reason;

/**
 * A value that follows the input, the clock, the database, the session or code that is not read.
 *
 * @internal
 */
class Varying extends Unknown
{
    public function cause(): Reason
    {
        return $this->reason;
    }
}
