<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\Reason;

/**
 * A value that is the same for every post, though the reader does not work it out, such as what `collect()` gives.
 *
 * @internal
 */
final class Opaque extends Unknown
{
    /** Set once it has been changed by something that varies, as a collection can be. */
    public ?Reason $spoiledBy = null;

    public function cause(): ?Reason
    {
        return $this->spoiledBy;
    }
}
