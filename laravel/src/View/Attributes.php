<?php

declare(strict_types=1);

namespace ValidatedFormKit\View;

/**
 * Writes attributes so that their values stay text.
 *
 * @internal
 */
final class Attributes
{
    private const JSON = JSON_UNESCAPED_UNICODE | JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE;

    /**
     * @param array<string, mixed> $own Plain values. One that is empty is left out.
     * @param array<string, mixed> $given What the author wrote, which wins. Blade has escaped its texts.
     */
    public static function write(array $own, array $given): string
    {
        $written = [];
        foreach ([...array_filter($own), ...$given] as $name => $value) {
            $text = is_array($value)
                ? json_encode(array_is_list($value) ? $value : (object) $value, self::JSON)
                : $value;
            $isEscaped = array_key_exists($name, $given) && ! is_array($value);
            if ($value === true) {
                $written[] = $name;
            } elseif ($value !== false && $value !== null) {
                $escaped = $isEscaped
                    ? str_replace('"', '&quot;', (string) $text)
                    : htmlspecialchars((string) $text, ENT_QUOTES | ENT_SUBSTITUTE);
                $written[] = "$name=\"$escaped\"";
            }
        }

        return implode(' ', $written);
    }
}
