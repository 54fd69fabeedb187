<?php

declare(strict_types=1);

namespace ValidatedFormKit\Script;

/**
 * The built scripts of `dist/auto`.
 *
 * @internal
 */
final class ScriptFiles
{
    public const ROUTE = 'validated-form.script';

    /** Published files get the same address, so a web server answers with those if they are there. */
    public const PATH = 'validated-form/script';

    /** For a page with `<validated-form>`. */
    public const KIT = 'validated-form.js';

    /** For a page that the middleware serves. It imports the other. */
    public const PAGE = 'validate-forms.js';

    private function __construct(public readonly string $folder)
    {
    }

    /** The package's own if it came as an archive, or else the npm package's. */
    public static function find(): ?self
    {
        foreach ([dirname(__DIR__, 3), base_path('node_modules/validated-form-kit')] as $root) {
            if (is_file("$root/dist/auto/" . self::PAGE)) {
                return new self("$root/dist/auto");
            }
        }

        return null;
    }

    /** The script that translates the kit's own texts for a locale such as `pt_BR`, if there is one. */
    public function catalogFor(string $locale): ?string
    {
        $isNamed = preg_match('/^([a-z]+)(?:[-_]|$)/', strtolower($locale), $found);

        return $isNamed && is_file("$this->folder/locale-$found[1].js") ? "locale-$found[1].js" : null;
    }

    /** The digest of every other file is in one of these two, or in a name that they lead to. */
    public function path(): string
    {
        $read = fn (string $file) => file_get_contents("$this->folder/$file");

        return self::PATH . '/' . hash('xxh64', $read(self::KIT) . $read(self::PAGE));
    }
}
