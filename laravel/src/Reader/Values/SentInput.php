<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use ValidatedFormKit\FieldSet;
use ValidatedFormKit\Reason;

/**
 * A copy of the request's input, as `$request->all()` gives.
 *
 * @internal
 */
final class SentInput extends Varying
{
    /**
     * @param FieldSet $changed The fields that may not be as they were sent.
     * @param FieldSet|null $only The fields that the copy is limited to.
     */
    public function __construct(
        Reason $reason,
        public readonly FieldSet $changed,
        public readonly ?FieldSet $only = null,
        public readonly bool $hasFiles = true,
    ) {
        parent::__construct($reason);
    }

    public function changing(FieldSet $fields): self
    {
        return new self($this->reason, $this->changed->with($fields), $this->only, $this->hasFiles);
    }

    /** What holds of whichever of the two it is. */
    public function orElse(self $other): self
    {
        $isAlike = $this->only == $other->only && $this->hasFiles === $other->hasFiles;

        return $this->changing($isAlike ? $other->changed : FieldSet::all()->because($other->reason));
    }
}
