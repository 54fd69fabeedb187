<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use ValidatedFormKit\FieldSet;

/**
 * What a form's author, or the lack of one, lets the page know of its route's rules.
 *
 * @internal
 */
final class Exposure
{
    /**
     * @param FieldSet $secret The fields whose rules stay out of the page.
     * @param FieldSet $vouchedFor The fields whose rules go to the page in spite of a doubt.
     * @param FieldSet $live The fields whose database rules the package's route is to answer.
     * @param FieldSet|null $named For a form that nobody has reviewed, the fields that its markup names.
     */
    public function __construct(
        public readonly FieldSet $secret,
        public readonly FieldSet $vouchedFor,
        public readonly FieldSet $live,
        private readonly ?FieldSet $named = null,
    ) {
    }

    public static function plain(): self
    {
        return new self(FieldSet::none(), FieldSet::none(), FieldSet::none());
    }

    /** If not, any list of values, and anything from the configuration, may be a secret. */
    public function isReviewed(): bool
    {
        return $this->named === null;
    }

    /** Whether the page may learn that there is such a field. */
    public function names(string $path): bool
    {
        return $this->named?->touches($path) ?? true;
    }
}
