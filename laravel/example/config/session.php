<?php

declare(strict_types=1);

return [
    'driver' => 'file',
    'files' => storage_path('sessions'),
    'lifetime' => 120,
    'expire_on_close' => false,
    'lottery' => [0, 100],
    'cookie' => 'example_session',
    'path' => '/',
    'domain' => null,
    'secure' => false,
];
