<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

use PhpToken;
use ValidatedFormKit\FieldSet;

/**
 * A stretch of PHP: its tokens, with whatever is in brackets or double quotes gathered into one part.
 *
 * @internal
 */
final class Code
{
    private const CLOSERS = ['(' => ')', '[' => ']', '{' => '}', '${' => '}', '#[' => ']', '"' => '"'];
    private const BLOCKS = '/^(?:if|elseif|else|foreach|for|while|do|switch|try|catch|finally)$/i';

    /**
     * @param list<PhpToken|self> $parts
     * @param string $bracket What it opens with, if it is such a part.
     */
    public function __construct(
        public readonly array $parts,
        public readonly string $bracket = '',
        private readonly ?int $firstLine = null,
        private readonly ?int $lastLine = null,
    ) {
    }

    public static function parse(string $source): self
    {
        $tokens = array_values(array_filter(PhpToken::tokenize($source), fn ($token) => ! $token->isIgnorable()));
        $index = 0;

        return new self(self::gather($tokens, $index, null));
    }

    /**
     * @param list<PhpToken> $tokens
     * @return list<PhpToken|self>
     */
    private static function gather(array $tokens, int &$index, ?string $closer): array
    {
        $parts = [];
        while ($token = $tokens[$index++] ?? null) {
            $mark = $token->is([T_ENCAPSED_AND_WHITESPACE, T_INLINE_HTML]) ? '' : $token->text;
            if ($mark === $closer) {
                break;
            }
            if (isset(self::CLOSERS[$mark])) {
                $inner = self::gather($tokens, $index, self::CLOSERS[$mark]);
                $parts[] = new self($inner, $mark, $token->line, ($tokens[$index - 1] ?? $token)->line);
            } else {
                $parts[] = $token;
            }
        }

        return $parts;
    }

    /** The text of a token, or the opening bracket of a gathered part. */
    public function at(int $index): string
    {
        $part = $this->parts[$index] ?? null;

        return $part instanceof self ? $part->bracket : ($part->text ?? '');
    }

    /** What is inside the brackets at an index. */
    public function inside(int $index): self
    {
        $part = $this->parts[$index] ?? null;

        return $part instanceof self ? $part : new self([]);
    }

    public function slice(int $start, ?int $length = null): self
    {
        return new self(array_slice($this->parts, $start, $length));
    }

    /** The index of the first of these tokens outside any brackets. */
    public function find(string ...$texts): ?int
    {
        foreach ($this->parts as $index => $part) {
            if ($part instanceof PhpToken && in_array($part->text, $texts, true)) {
                return $index;
            }
        }

        return null;
    }

    /** @return list<self> */
    public function split(string $separator): array
    {
        $pieces = [[]];
        foreach ($this->parts as $index => $part) {
            if ($this->at($index) === $separator) {
                $pieces[] = [];
            } else {
                $pieces[count($pieces) - 1][] = $part;
            }
        }

        return array_map(fn (array $parts) => new self($parts), array_values(array_filter($pieces)));
    }

    /**
     * An `else` or a `case` comes as a statement of its own.
     *
     * @return list<self>
     */
    public function statements(): array
    {
        $statements = [];
        $start = 0;
        foreach (array_keys($this->parts) as $index) {
            $endsBlock = $this->at($index) === '{' && $this->slice($start, $index - $start + 1)->isBlock();
            $endsLabel = $this->at($index) === ':' && in_array($this->at($start), ['case', 'default'], true);
            if ($endsBlock || $endsLabel || $this->at($index) === ';') {
                $statements[] = $this->slice($start, $index - $start + ($endsBlock ? 1 : 0));
                $start = $index + 1;
            }
        }

        return $start < count($this->parts) ? [...$statements, $this->slice($start)] : $statements;
    }

    /** Whether it is a statement such as `if` or `foreach`, with its body in braces, or just such a body. */
    public function isBlock(): bool
    {
        $last = count($this->parts) - 1;

        return $this->at($last) === '{' && ($last === 0 || preg_match(self::BLOCKS, $this->at(0)) === 1);
    }

    /** The text, if it is one plain string. */
    public function literal(): ?string
    {
        $token = count($this->parts) === 1 ? $this->parts[0] : null;

        return $token instanceof PhpToken && $token->is(T_CONSTANT_ENCAPSED_STRING)
            ? str_replace('\\\\', '\\', substr($token->text, 1, -1))
            : null;
    }

    /** The text that a string surely begins with, though more may be joined to it. */
    public function literalStart(): ?string
    {
        if (count($this->parts) > 1 && ($this->at(1) !== '.' || $this->find('?', '??') !== null)) {
            return null;
        }
        $first = $this->at(0) === '"' ? $this->inside(0)->parts[0] : null;

        return $first instanceof PhpToken && $first->is(T_ENCAPSED_AND_WHITESPACE)
            ? $first->text
            : $this->slice(0, 1)->literal();
    }

    /** The field that it names as a key. One that is built up, such as "items.$index.name", stands for all of `items`. */
    public function field(): FieldSet
    {
        $path = $this->literal() ?? strstr((string) $this->literalStart(), '.', true);

        return $path ? FieldSet::of([$path]) : FieldSet::all();
    }

    /**
     * The entries, if it is one array literal.
     *
     * @return list<self>|null
     */
    public function entries(): ?array
    {
        $last = count($this->parts) - 1;
        $isArray = ($last === 0 && $this->at(0) === '[') || ($last === 1 && $this->at(0) === 'array');

        return $isArray ? $this->inside($last)->split(',') : null;
    }

    /**
     * The arguments, if it is one call of a function of these names.
     *
     * @return list<self>|null
     */
    public function argumentsOf(string ...$functions): ?array
    {
        $isCall = count($this->parts) === 2 && $this->at(1) === '(';

        return $isCall && in_array(ltrim($this->at(0), '\\'), $functions, true) ? $this->inside(1)->split(',') : null;
    }

    /**
     * Itself, and every gathered part at any depth.
     *
     * @return iterable<self>
     */
    public function levels(): iterable
    {
        yield $this;
        foreach ($this->parts as $part) {
            if ($part instanceof self) {
                yield from $part->levels();
            }
        }
    }

    /**
     * Every plain string in it, and every piece of text around what a string interpolates.
     *
     * @return list<string>
     */
    public function literals(): array
    {
        $literals = [];
        foreach ($this->levels() as $level) {
            foreach ($level->parts as $index => $part) {
                $isPiece = $part instanceof PhpToken && $part->is(T_ENCAPSED_AND_WHITESPACE);
                $literals[] = $isPiece ? $part->text : $level->slice($index, 1)->literal();
            }
        }

        return array_values(array_filter($literals));
    }

    /** The code, with no spaces or comments, and with plain strings emptied so that their text is not taken for code. */
    public function text(): string
    {
        $text = '';
        foreach ($this->parts as $part) {
            $text .= match (true) {
                $part instanceof self => $part->bracket . $part->text() . self::CLOSERS[$part->bracket],
                $part->is([T_CONSTANT_ENCAPSED_STRING, T_ENCAPSED_AND_WHITESPACE]) => "''",
                $part->is([T_NEW, T_RETURN, T_THROW, T_AS, T_INSTANCEOF]) => " $part->text ",
                default => $part->text === '?->' ? '->' : $part->text,
            };
        }

        return $text;
    }

    public function matches(string $pattern): bool
    {
        return preg_match($pattern, $this->text()) === 1;
    }

    /** @return list<string> */
    public function variables(): array
    {
        preg_match_all('/\$this->\w+\b(?!\()|\$(?!this\b)\w+/', $this->text(), $found);

        return $found[0];
    }

    public function spans(int $line): bool
    {
        $first = $this->parts[0] ?? null;
        $last = $this->parts[count($this->parts) - 1] ?? null;

        return $first
            && $line >= ($first instanceof self ? $first->firstLine : $first->line)
            && $line <= ($last instanceof self ? $last->lastLine : $last->line);
    }
}
