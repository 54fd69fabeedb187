<?php

declare(strict_types=1);

namespace ValidatedFormKit\Live;

use Illuminate\Http\Request;
use ValidatedFormKit\Routing\Remembered;
use ValidatedFormKit\View\KeepFor;

/**
 * The names that stand for database rules in a page. Each is the rule itself, encrypted for one session and its users,
 * or for one "remember me" cookie. Laravel's encrypter would make it three times as long, and each row sends it.
 *
 * @internal
 */
final class CheckNames
{
    private const CIPHER = 'aes-256-gcm';

    private const NONCE_BYTES = 12;

    private const TAG_BYTES = 16;

    /** An expiry is rounded up to such a step, which is a minute unless the lifetime is changed. */
    private const STEPS_IN_LIFETIME = 120;

    /** @param non-empty-list<string> $keys Names are made with the first, and read with any. */
    private function __construct(private readonly array $keys)
    {
    }

    /** Null if the request has no session to tie names to. */
    public static function for(Request $request): ?self
    {
        $keyOf = fn (string $owner) => hash_hmac('sha256', self::class . $owner, config('app.key'), binary: true);
        $owners = array_filter([KeepFor::digest($request), Remembered::cookiesOf($request)]);
        // The rest of the page may yet sign such a visitor in, and so change both the session and its users.
        $owners = Remembered::guardsAboutToRecall(app()) ? array_reverse($owners) : $owners;

        return $request->hasSession() && config('app.key') ? new self(array_values(array_map($keyOf, $owners))) : null;
    }

    /** It stays the same for a while, so that a form that is drawn again need not ask again. */
    public function nameOf(DatabaseRule $rule): string
    {
        $lifetime = (int) (60 * (config('validated-form.live.lifetime_minutes') ?? 120));
        $step = max(1, intdiv($lifetime, self::STEPS_IN_LIFETIME));
        $expiry = $step * (int) ceil((now()->getTimestamp() + $lifetime) / $step);
        $content = [$expiry, $rule->database(), $rule->name, $rule->parameters, $rule->fields];
        $text = json_encode($content, JSON_THROW_ON_ERROR);
        [$key] = $this->keys;
        // No two texts share a nonce, which is what the cipher needs of it.
        $nonce = substr(hash_hmac('sha256', $text, hash_hkdf('sha256', $key), binary: true), 0, self::NONCE_BYTES);
        $sealed = openssl_encrypt($text, self::CIPHER, $key, OPENSSL_RAW_DATA, $nonce, $tag, '', self::TAG_BYTES);

        return self::encode($nonce . $tag . $sealed);
    }

    /** Null if the name is forged, altered, another session's or too old, or was made for another database. */
    public function ruleNamed(string $name): ?DatabaseRule
    {
        $bytes = (string) base64_decode(strtr($name, '-_', '+/'), strict: true);
        if (strlen($bytes) <= self::NONCE_BYTES + self::TAG_BYTES || self::encode($bytes) !== $name) {
            return null;
        }
        $nonce = substr($bytes, 0, self::NONCE_BYTES);
        $tag = substr($bytes, self::NONCE_BYTES, self::TAG_BYTES);
        $sealed = substr($bytes, self::NONCE_BYTES + self::TAG_BYTES);
        $open = fn (string $key) => openssl_decrypt($sealed, self::CIPHER, $key, OPENSSL_RAW_DATA, $nonce, $tag);
        $text = current(array_filter(array_map($open, $this->keys)));
        if ($text === false) {
            return null;
        }
        [$expiry, $database, $ruleName, $parameters, $fields] = json_decode($text, true);
        $rule = new DatabaseRule($ruleName, $parameters, $fields);

        return $expiry > now()->getTimestamp() && $database === $rule->database() ? $rule : null;
    }

    private static function encode(string $bytes): string
    {
        return rtrim(strtr(base64_encode($bytes), '+/', '-_'), '=');
    }
}
