<?php

declare(strict_types=1);

namespace ValidatedFormKit\Script;

use Illuminate\Foundation\Vite;
use ValidatedFormKit\View\Attributes;

/**
 * The tags that load a script of the package, and its texts in the application's language. They are empty if there is
 * no script to load, and the log then says what to do.
 *
 * @internal
 */
final class ScriptTag
{
    /** What `@validatedFormScript` prints. */
    public static function ofKit(?string $nonce = null): string
    {
        return self::of(ScriptFiles::KIT, $nonce ?? self::applicationsNonce());
    }

    /** @param string $page Where the application's nonce is looked for last: the policy, and the page's own scripts. */
    public static function ofPage(string $policy, string $page): string
    {
        $isFound = preg_match("/script-src[^;]*'nonce-([^']+)'/", $policy, $found) ||
            preg_match('/<script\s[^<>]*\bnonce=["\']([\w+\/=-]+)/i', $page, $found);

        return self::of(ScriptFiles::PAGE, self::applicationsNonce() ?? ($isFound ? $found[1] : null));
    }

    private static function of(string $file, ?string $nonce): string
    {
        $files = ScriptFiles::find();
        $path = $files?->path();
        if ($path === null) {
            return self::none('install the archive that `npm run pack:laravel` builds, or the npm package');
        }
        if (! app('router')->has(ScriptFiles::ROUTE) && ! is_file(public_path("$path/$file"))) {
            return self::none('the cached routes lack the package\'s, so cache them anew');
        }
        $catalog = $files->catalogFor(app()->getLocale());

        return self::loading("$path/$file", $nonce) . ($catalog ? self::loading("$path/$catalog", $nonce) : '');
    }

    private static function loading(string $path, ?string $nonce): string
    {
        // With no host, so that it is the page's own origin behind any proxy.
        $address = request()->getBaseUrl() . "/$path";

        return '<script ' . Attributes::write(['type' => 'module', 'src' => $address, 'nonce' => $nonce], []) .
            '></script>';
    }

    /** Laravel keeps one for Vite, and spatie/laravel-csp one in the container. */
    private static function applicationsNonce(): ?string
    {
        $ofVite = method_exists(Vite::class, 'cspNonce') ? app(Vite::class)->cspNonce() : null;

        return $ofVite ?? (app()->bound('csp-nonce') ? app('csp-nonce') : null);
    }

    private static function none(string $advice): string
    {
        logger()->warning("validated-form-kit has no script to give the page: $advice.");

        return '';
    }
}
