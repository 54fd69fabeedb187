<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

/**
 * The messages and labels that `withValidator` gives its validator, where they are written out and on no condition.
 *
 * @internal
 */
final class HookWords
{
    /**
     * @param array<string, mixed> $written What the request's `messages()` gave.
     * @return array<string, mixed>
     */
    public static function messages(string $request, array $written): array
    {
        foreach (self::calls($request, 'setCustomMessages') as $words) {
            $written = array_replace($written, $words);
        }

        return $written;
    }

    /**
     * @param array<string, mixed> $written What the request's `attributes()` gave.
     * @return array<string, mixed>
     */
    public static function labels(string $request, array $written): array
    {
        foreach (self::calls($request, 'setAttributeNames', 'addCustomAttributes') as $name => $words) {
            $written = array_replace($name === 'setAttributeNames' ? [] : $written, $words);
        }

        return $written;
    }

    /** @return iterable<string, array<string, string>> By the name of each call, its words. */
    private static function calls(string $request, string ...$names): iterable
    {
        $hook = Method::of($request, 'withValidator');
        foreach ($hook?->body?->statements() ?? [] as $statement) {
            if ($statement->at(0) !== ($hook->parameters()[0] ?? null)) {
                continue;
            }
            for ($index = 1; $statement->at($index) === '->'; $index += 3) {
                $entries = ($statement->inside($index + 2)->split(',')[0] ?? null)?->entries();
                if ($entries !== null && in_array($statement->at($index + 1), $names, true)) {
                    yield $statement->at($index + 1) => self::words($entries);
                }
            }
        }
    }

    /**
     * @param list<Code> $entries
     * @return array<string, string>
     */
    private static function words(array $entries): array
    {
        $words = [];
        foreach ($entries as $entry) {
            $key = $entry->at(1) === '=>' ? $entry->slice(0, 1)->literal() : null;
            $text = self::text($entry->slice(2));
            if ($key !== null && $text !== null) {
                $words[$key] = $text;
            }
        }

        return $words;
    }

    /** A plain string, or the translation of one. */
    private static function text(Code $code): ?string
    {
        $translated = $code->argumentsOf('__', 'trans') ?? [];
        if (count($translated) === 1) {
            $key = self::text($translated[0]);
            $line = $key === null ? null : trans($key);

            return is_string($line) ? $line : null;
        }
        if ($code->literal() === null) {
            return null;
        }
        $quoted = substr($code->at(0), 1, -1);

        return $code->at(0)[0] === '"' ? stripcslashes($quoted) : strtr($quoted, ['\\\\' => '\\', "\\'" => "'"]);
    }
}
