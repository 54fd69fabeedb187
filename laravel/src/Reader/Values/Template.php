<?php

declare(strict_types=1);

namespace ValidatedFormKit\Reader\Values;

use Closure;
use Illuminate\Support\Arr;
use ValidatedFormKit\Reason;

/**
 * A text with parts that cannot be worked out, such as `'required|max:' . $limit`.
 *
 * @internal
 */
final class Template extends Unknown
{
    public const GAP = "\0";

    private const MAX_OPTIONS = 16;

    /** @param list<Unknown> $gaps What stands at each `GAP` of the text. */
    private function __construct(public readonly string $text, public readonly array $gaps)
    {
        parent::__construct(Unknown::reasonIn($gaps));
    }

    public function cause(): ?Reason
    {
        return Unknown::causeIn($this->gaps);
    }

    /**
     * What `$left . $right` gives.
     *
     * @param Closure(mixed): Unknown $gapFor
     */
    public static function join(mixed $left, mixed $right, Closure $gapFor): string|Unknown
    {
        $pairs = Arr::crossJoin(Choice::optionsOf($left), Choice::optionsOf($right));
        if (count($pairs) > self::MAX_OPTIONS) {
            return $gapFor([$left, $right]);
        }
        $texts = array_map(fn (array $pair) => self::ofPieces($pair, $gapFor), $pairs);
        $conditions = array_column(array_filter([$left, $right], fn ($one) => $one instanceof Choice), 'condition');

        return $conditions ? Choice::among($texts, $conditions[0]->within(end($conditions))) : $texts[0];
    }

    /** @return list<self|string> */
    public function split(string $separator): array
    {
        $gaps = $this->gaps;
        $pieces = [];
        foreach (explode($separator, $this->text) as $text) {
            $own = array_splice($gaps, 0, substr_count($text, self::GAP));
            $pieces[] = $own ? new self($text, $own) : $text;
        }

        return $pieces;
    }

    /**
     * @param list<mixed> $pieces
     * @param Closure(mixed): Unknown $gapFor
     */
    private static function ofPieces(array $pieces, Closure $gapFor): self|string
    {
        $text = '';
        $gaps = [];
        foreach ($pieces as $piece) {
            if ($piece instanceof self) {
                $text .= $piece->text;
                array_push($gaps, ...$piece->gaps);
            } elseif ($piece === null || is_scalar($piece)) {
                $text .= $piece;
            } else {
                $text .= self::GAP;
                $gaps[] = $piece instanceof Unknown ? $piece : $gapFor($piece);
            }
        }

        return $gaps ? new self($text, $gaps) : $text;
    }
}
