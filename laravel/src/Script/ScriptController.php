<?php

declare(strict_types=1);

namespace ValidatedFormKit\Script;

use Illuminate\Http\Response;

/**
 * Serves the built scripts, and nothing else.
 *
 * @internal
 */
final class ScriptController
{
    /** A page that was drawn before an update still gets those of its parts that have not changed. */
    public function __invoke(string $version, string $file): Response
    {
        $files = ScriptFiles::find();
        abort_unless($files && preg_match('/^[\w-]+\.js$/D', $file) && is_file("$files->folder/$file"), 404);
        $isCurrent = $files->path() === ScriptFiles::PATH . "/$version";

        return new Response(file_get_contents("$files->folder/$file"), 200, [
            'Content-Type' => 'text/javascript; charset=utf-8',
            'Cache-Control' => $isCurrent ? 'public, max-age=31536000, immutable' : 'no-store',
        ]);
    }
}
