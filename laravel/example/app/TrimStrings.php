<?php

declare(strict_types=1);

namespace Example;

use Illuminate\Foundation\Http\Middleware\TrimStrings as Middleware;

final class TrimStrings extends Middleware
{
    /** @var list<string> */
    protected $except = ['current_password', 'password', 'password_confirmation', 'passphrase'];
}
