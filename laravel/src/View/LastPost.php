<?php

declare(strict_types=1);

namespace ValidatedFormKit\View;

use Illuminate\Http\Request;

/**
 * Remembers, for one request, where a form was posted. Two forms on a page can share an error bag, and the errors are
 * only one's.
 *
 * @internal
 */
final class LastPost
{
    private const KEY = 'validated-form-kit.post';

    public static function remember(Request $request): void
    {
        if ($request->hasSession() && ! $request->isMethodSafe() && ! $request->headers->has('Precognition')) {
            $from = strtok((string) ($request->headers->get('referer') ?? $request->session()->previousUrl()), '?');
            $request->session()->flash(self::KEY, ['from' => rtrim((string) $from, '/'), 'to' => self::name($request)]);
        }
    }

    /** Whether the last post had this method and path, as a request gives them. Null unless it came from this page. */
    public static function wentTo(Request $page, string $method, string $path): ?bool
    {
        $post = $page->hasSession() ? $page->session()->get(self::KEY) : null;
        $isFromPage = $post && rawurldecode($post['from']) === rawurldecode($page->url());

        return $isFromPage ? rawurldecode($post['to']) === rawurldecode("$method $path") : null;
    }

    private static function name(Request $request): string
    {
        return $request->method() . ' ' . $request->path();
    }
}
