<?php

declare(strict_types=1);

namespace ValidatedFormKit\View;

/**
 * The element's `post-limits`: how much of a post this PHP takes in.
 *
 * @internal
 */
final class PostLimits
{
    private const SETTINGS = [
        'entries' => 'max_input_vars',
        'files' => 'max_file_uploads',
        'fileBytes' => 'upload_max_filesize',
        'bytes' => 'post_max_size',
        'parts' => 'max_multipart_body_parts',
    ];

    /** @return array<string, int> Empty where a worker such as Octane's, and not PHP, parses the post. */
    public static function ofPhp(): array
    {
        $limits = PHP_SAPI === 'cli' ? [] : array_map(self::quantityOf(...), self::SETTINGS);

        return array_filter($limits, fn (int $limit) => $limit > 0);
    }

    private static function quantityOf(string $setting): int
    {
        $text = strtolower(trim((string) ini_get($setting)));

        return intval($text, 0) * (['k' => 2 ** 10, 'm' => 2 ** 20, 'g' => 2 ** 30][substr($text, -1)] ?? 1);
    }
}
