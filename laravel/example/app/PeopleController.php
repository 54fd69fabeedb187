<?php

declare(strict_types=1);

namespace Example;

use Illuminate\Contracts\View\View;
use Illuminate\Http\RedirectResponse;
use Illuminate\Http\Request;
use Illuminate\Validation\Rule;

final class PeopleController
{
    public function create(): View
    {
        return view('people', ['users' => User::all()]);
    }

    public function store(StorePeopleRequest $request): RedirectResponse
    {
        foreach ($request->validated()['people'] as $person) {
            User::firstOrCreate(['document_num' => $person['number']], ['fullname' => $person['name']]);
        }

        return $this->saved();
    }

    public function edit(User $user): View
    {
        return view('person', ['user' => $user]);
    }

    public function update(Request $request, User $user): RedirectResponse
    {
        $person = $request->validate(
            [
                'fullname' => ['required', 'string', 'max:60'],
                'email' => ['required', 'email', Rule::unique(User::class)->ignore($user->id)],
            ],
            [],
            ['fullname' => 'full name', 'email' => 'e-mail address'],
        );
        $user->update($person);

        return $this->saved();
    }

    /** The address says so, since a fetch that follows the redirect would use up a flash message. */
    private function saved(): RedirectResponse
    {
        return redirect()->route('people.create', ['saved' => 1]);
    }
}
