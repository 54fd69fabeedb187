<?php

declare(strict_types=1);

return [
    'array' => 'Send the :attribute as a list.',
    'distinct' => 'This :attribute is in another row too.',
    'email' => 'Write the :attribute as name@example.com.',
    'integer' => 'Write the :attribute as a whole number.',
    'max' => ['string' => 'Keep the :attribute within :max characters.', 'array' => 'Send at most :max :attribute.'],
    'required' => 'Please give the :attribute.',
    'string' => 'Write the :attribute as text.',
    'unique' => 'Someone else has this :attribute.',
];
