<?php

declare(strict_types=1);

namespace ValidatedFormKit\Export;

use ValidatedFormKit\Reason;

/**
 * One of a field's rules, as text.
 *
 * @internal
 */
final class Spelling
{
    /**
     * @param string|null $text Null for a rule that only the server can judge.
     * @param string $origin The name of the rule or object that it was written as.
     * @param bool $mayRelax Whether leaving it out could make the field's other rules refuse more.
     * @param Reason|null $reason Why it has no text.
     * @param bool $varies Whether that is because it may be another rule at the post.
     */
    private function __construct(
        public readonly ?string $text,
        public readonly string $origin,
        public readonly bool $mayRelax,
        public readonly ?Reason $reason = null,
        public readonly bool $varies = false,
    ) {
    }

    public static function of(string $text): self
    {
        return new self($text, RuleNames::of($text), RuleNames::relaxes($text));
    }

    /** A rule that can only refuse, such as a closure. */
    public static function server(?Reason $reason = null): self
    {
        return new self(null, RuleNames::SERVER, false, $reason);
    }

    /** A rule that could turn out to be any. */
    public static function unknown(?Reason $reason = null): self
    {
        return new self(null, RuleNames::SERVER, true, $reason);
    }

    public function spelt(string $text): self
    {
        return new self($text, $this->origin, $this->mayRelax);
    }

    public function from(string $origin): self
    {
        return new self($this->text, $origin, $this->mayRelax, $this->reason, $this->varies);
    }

    public function varying(bool $varies): self
    {
        return new self($this->text, $this->origin, $this->mayRelax, $this->reason, $varies);
    }
}
