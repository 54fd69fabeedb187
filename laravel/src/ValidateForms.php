<?php

declare(strict_types=1);

namespace ValidatedFormKit;

use Closure;
use Illuminate\Http\Request;
use Illuminate\Http\Response;
use Throwable;
use ValidatedFormKit\Pages\PageForms;
use ValidatedFormKit\Pages\Settings;
use ValidatedFormKit\Script\ScriptTag;

/** A middleware that has each form of a page show its route's messages. It changes nothing that the page posts. */
final class ValidateForms
{
    private const JSON = JSON_HEX_TAG | JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE | JSON_THROW_ON_ERROR;

    /** How Inertia marks the page that its script takes over. */
    private const INERTIA = '/\sdata-page=["\'](?:\{|app["\'])/';

    /** Each takes about 2 kB to read, so a page with more forms and controls could run out of memory. */
    private const MAX_TAGS = 10_000;

    public function handle(Request $request, Closure $next): mixed
    {
        $response = $next($request);
        try {
            if ($response instanceof Response && self::isPage($request, $response) && ! Settings::leaves($request)) {
                self::serve($response);
            }
        } catch (Throwable $error) {
            // A log that cannot be written throws too.
            rescue(fn () => report($error), report: false);
        }

        return $response;
    }

    /** Not a download, not a piece of a page that a script has asked for, and not too large to read. */
    private static function isPage(Request $request, Response $response): bool
    {
        $html = (string) $response->getContent();

        return ($response->isOk() || $response->getStatusCode() === 422) &&
            str_starts_with($response->headers->get('Content-Type') ?? 'text/html', 'text/html') &&
            ! $response->headers->has('Content-Disposition') &&
            ! ($request->ajax() || $request->hasHeader('X-Livewire') || $request->hasHeader('X-Inertia')) &&
            stripos($html, '<form') !== false &&
            preg_match_all('/<(?:form|input|button|select|textarea|template)/i', $html) <= self::MAX_TAGS &&
            preg_match('/<(?:!doctype|html|head|body)[\s>]/i', $html) &&
            ! preg_match(self::INERTIA, $html);
    }

    /** One block at the page's end holds the definitions, so none of the page's own markup is touched. */
    private static function serve(Response $response): void
    {
        $html = $response->getContent();
        $forms = (new PageForms(app()))->describe($html);
        $script = $forms ? ScriptTag::ofPage((string) $response->headers->get('Content-Security-Policy'), $html) : '';
        if ($script === '') {
            return;
        }
        $json = json_encode($forms, self::JSON);
        $block = "<script type=\"application/json\" data-validated-forms>$json</script>$script";
        // An earlier `</body>` may be in a script. A browser takes what follows `</html>` for the body's too.
        $end = strripos($html, '</body>');
        $isLast = $end !== false && preg_match('~\G</body>\s*(?:</html>\s*)?$~i', $html, offset: $end);
        // An application's tests read the view from there.
        $original = $response->original;
        $response->setContent(substr_replace($html, $block, $isLast ? $end : strlen($html), 0));
        $response->original = $original;
        $response->headers->remove('Content-Length');
    }
}
