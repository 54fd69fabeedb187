<?php

declare(strict_types=1);

$sqlite = ['driver' => 'sqlite', 'database' => storage_path('example.sqlite')];

return ['default' => 'sqlite', 'connections' => ['sqlite' => $sqlite, 'tenant' => $sqlite]];
