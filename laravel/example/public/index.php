<?php

declare(strict_types=1);

use Illuminate\Contracts\Http\Kernel;
use Illuminate\Http\Request;

// PHP's own server is given this file as its router, or it would answer each address that ends in `.js` itself.
if (PHP_SAPI === 'cli-server' && preg_match('/\.(?:js|css|html)$/', $_SERVER['SCRIPT_FILENAME'])) {
    return false;
}

$kernel = (require __DIR__ . '/../bootstrap/app.php')->make(Kernel::class);
$request = Request::capture();
$response = $kernel->handle($request)->send();
$kernel->terminate($request, $response);
