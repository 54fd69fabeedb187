<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

/**
 * The ways by which the input, the clock or the database can reach a request's `rules()`.
 *
 * @internal
 */
final class Influences
{
    /** Those that a run of the method does not show, or shows only the first time. */
    private const UNSEEN =
        '/\$_(?:POST|GET|REQUEST|FILES)\b|->(?:request|query|files|attributes|headers)\b(?!\()' .
        '|(?:->|Request::)(?:post|query|json|file|hasFile|allFiles|getContent|getPayload|fullUrl' .
        '|expectsJson|wantsJson|accepts\w*|prefers)\(' .
        '|(?<![\w>:$])(?:now|today|date|gmdate|time|strtotime|date_create)\(' .
        '|\b(?:Carbon\w*|Date)::|new \\\\?(?:Carbon|DateTime)/';

    private const CONFIG = '/\bconfig\b|\bConfig::/';

    private const CONFIG_WRITE =
        '/\bconfig\((?!\'\'|"|\))|(?:\bConfig::|\bconfig(?:\(\))?->|app\(\'\'\)->|\[\'\'\]->)' .
        '(?:set|push|prepend)\(/';

    /**
     * @param array<string, list<int>> $readings By file, the lines that read the input or the database in a run.
     * @param list<string> $properties Those of the request that may be set from the input.
     * @param bool $configVaries Whether the configuration may be another by the time of the post.
     */
    public function __construct(
        private readonly array $readings,
        public readonly array $properties,
        private readonly bool $configVaries,
    ) {
    }

    /** Whether a method, or one that it calls, writes to the configuration. */
    public static function setsConfig(?Method $method): bool
    {
        return $method?->body && (
            $method->body->matches(self::CONFIG_WRITE) ||
            array_filter([...$method->calledIn($method->body)], self::setsConfig(...))
        );
    }

    /** Whether one of them reaches some code of a method, other than through its local variables. */
    public function reach(Method $method, Code $code): bool
    {
        if (
            array_intersect($code->variables(), $this->properties) ||
            $code->matches(self::UNSEEN) ||
            $code->matches(Method::DYNAMIC_CALL) ||
            ($this->configVaries && $code->matches(self::CONFIG))
        ) {
            return true;
        }
        if (array_filter($this->readings[$method->file] ?? [], $code->spans(...)) && $code->matches('/[$(]/')) {
            return true;
        }
        foreach ($method->calledIn($code) as $called) {
            if (! $called->body || $this->reach($called, $called->body)) {
                return true;
            }
        }

        return false;
    }
}
