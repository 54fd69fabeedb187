<?php

// The form requests of test/laravel/table.test.ts, written as applications write them.

namespace Cases;

use Example\User;
use Illuminate\Contracts\Validation\Rule as RuleObject;
use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Support\Str;
use Illuminate\Validation\Rule;
use Illuminate\Validation\Rules\Enum;
use Illuminate\Validation\Rules\File;
use Illuminate\Validation\Rules\Password;

enum Size: string
{
    case Small = 's';
    case Large = 'l,"x"';
}

enum Level: int
{
    case One = 1;
}

class Even implements RuleObject
{
    public function passes($attribute, $value)
    {
        return $value % 2 === 0;
    }

    public function message()
    {
        return 'Odd.';
    }
}

class Plain extends FormRequest
{
    public function rules()
    {
        return [
            'name' => 'required|string|max:5',
            'age' => ['nullable', 'Integer', 'min:18'],
            'email' => 'email',
            'kind' => ['nullable', Rule::in(['a|b', 'c,"d"'])],
            'level' => 'nullable|in:1,2',
            'code' => ['nullable', 'regex:/^(a|b)\d$/'],
            'passphrase' => 'nullable|min:4',
            'day' => 'nullable|date|after:2020-01-01',
        ];
    }

    public function messages()
    {
        return ['name.max' => '<b>"Short" & \'sweet\'</b>', 'age.unique' => 'Unused.'];
    }
}

class Files extends FormRequest
{
    public function rules()
    {
        return ['avatar' => 'image', 'photos.*' => 'required|image|max:1', 'title' => 'required'];
    }
}

class Guest extends FormRequest
{
    public function rules()
    {
        return [
            'title' => 'required',
            'name' => ['nullable', 'max:3', Rule::requiredIf(! $this->boolean('guest'))],
            'note' => request('guest') ? 'nullable' : 'required',
            'age' => 'nullable|integer|max:' . $this->input('limit', 5),
            'team' => Rule::requiredIf(fn () => ! $this->guest),
        ];
    }
}

class Branching extends FormRequest
{
    public function rules()
    {
        $rules = ['title' => 'required', 'vat' => 'required|digits:3', 'address.city' => 'required'];
        $isPerson = $this->type === 'person';
        if ($isPerson) {
            $rules['vat'] = 'nullable';
        } elseif ($this->get('type') === 'abroad') {
            unset($rules['vat']);
            $rules = array_merge(['address' => 'exclude'], $rules);
        }

        return $rules;
    }
}

class EarlyReturn extends FormRequest
{
    public function rules()
    {
        if ($this->post('draft')) {
            return [];
        }

        return ['title' => 'required'];
    }
}

class Matching extends FormRequest
{
    public function rules()
    {
        return match ($this->input('step')) {
            '2' => ['b' => 'required'],
            default => ['a' => 'required'],
        };
    }
}

class Switching extends FormRequest
{
    public function rules()
    {
        switch ($this->method()) {
            case 'POST':
                return ['title' => 'required', 'a' => $this->filled('b') ? 'nullable' : 'required'];
            default:
                return [];
        }
    }
}

class Inheriting extends Guest
{
    public function rules()
    {
        return array_merge(parent::rules(), ['city' => 'required'], $this->extra());
    }

    private function extra()
    {
        return $this->has('guest') ? [] : ['phone' => 'required'];
    }
}

class Prepared extends FormRequest
{
    private $isShort = false;

    protected function prepareForValidation()
    {
        file_put_contents(storage_path('prepared'), 'x', FILE_APPEND);
        $this->isShort = $this->boolean('short');
        $this->merge(['amount' => $this->digits($this->amount), 'slug' => Str::slug((string) $this->title)]);
        if ($this->filled('same')) {
            $this['billing'] = ['city' => 'Oslo'];
        }
    }

    private function digits($text)
    {
        return str_replace(' ', '', (string) $text);
    }

    public function rules()
    {
        return [
            'title' => 'required|max:9',
            'amount' => 'required|integer',
            'slug' => 'required',
            'billing.city' => 'required',
            'fee' => 'nullable|integer|lt:amount',
            'text' => $this->isShort ? 'nullable' : 'nullable|min:5',
        ];
    }
}

class PreparedWholly extends FormRequest
{
    protected function prepareForValidation()
    {
        $this->merge(array_map(fn ($value) => is_string($value) ? strtolower($value) : $value, $this->all()));
    }

    public function rules()
    {
        return ['kind' => 'required|in:a'];
    }
}

class PreparedByVariable extends FormRequest
{
    protected function prepareForValidation()
    {
        $input = $this->all();
        $input['ok'] = $this->has('ok');
        $this->merge($input);
    }

    public function rules()
    {
        return ['ok' => 'required|boolean', 'why' => 'required_unless:ok,true', 'title' => 'required'];
    }
}

class MoreData extends FormRequest
{
    public function validationData()
    {
        return array_merge($this->all(), ['owner' => 5]);
    }

    public function rules()
    {
        return ['owner' => 'required|integer', 'title' => 'required'];
    }
}

class Objects extends FormRequest
{
    public function rules()
    {
        return [
            'password' => ['nullable', 'confirmed', Password::min(4)->numbers()],
            'size' => ['nullable', new Enum(Size::class)],
            'level' => ['nullable', new Enum(Level::class)],
            'even' => ['nullable', 'integer', new Even()],
            'word' => ['nullable', 'alpha', fn ($attribute, $value, $fail) => $value === 'no' && $fail('No.')],
            'zip' => 'nullable|postcode|size:4',
            'email' => ['nullable', 'email', Rule::unique(User::class)->where(fn ($query) => $query->where('id', 1))],
            'owner' => 'nullable|integer|exists:tenant.users,document_num',
            'age' => [Rule::when(fn ($input) => $input->adult, ['integer']), 'nullable', 'min:18'],
            'fixed' => ['nullable', Rule::when(true, 'integer', 'alpha')],
        ];
    }
}

class LaterObjects extends FormRequest
{
    public function rules()
    {
        return [
            'doc' => ['nullable', File::types(['pdf'])->max(1)],
            'email' => ['nullable', Rule::email()->strict()],
            'tags.*' => Rule::forEach(fn () => ['nullable', 'integer']),
            'post' => Rule::excludeIf($this->boolean('collect')),
            'post.zip' => 'required',
        ];
    }
}

class Hooked extends FormRequest
{
    public function rules()
    {
        return ['title' => 'required', 'age' => 'min:18', 'code' => 'nullable|alpha'];
    }

    public function withValidator($validator)
    {
        $validator->sometimes('age', 'integer', fn ($input) => true);
        $validator->after(function ($validator) {
            if ($this->code === 'no') {
                $validator->errors()->add('code', 'No.');
            }
        });
    }
}

class OwnValidator extends FormRequest
{
    public function rules()
    {
        return ['title' => 'required'];
    }

    public function validator($factory)
    {
        return $factory->make($this->all(), []);
    }
}

class Throwing extends FormRequest
{
    public function rules()
    {
        return ['n' => 'integer|max:' . count($this->items)];
    }
}

class Versioned extends FormRequest
{
    public function rules()
    {
        return [
            'logo' => 'image',
            'name' => 'nullable|alpha:ascii',
            'site' => 'nullable|url:https',
            'pin' => 'nullable|confirmed:again',
        ];
    }
}

class OldPassword extends FormRequest
{
    public function rules()
    {
        return ['old' => 'required|password'];
    }
}

class Fresh extends FormRequest
{
    public function rules()
    {
        return [
            'name' => ['required', Rule::in(User::pluck('fullname')->all())],
            'at' => ['nullable', 'date', 'before:' . now()->addSecond()],
        ];
    }
}

class Cleaned extends FormRequest
{
    public function rules()
    {
        return ['phone' => 'required|digits:3', 'team' => 'required', 'title' => 'required'];
    }
}

class StripsDashes
{
    public function handle($request, $next)
    {
        $request->merge(['phone' => str_replace('-', '', (string) $request->phone)]);

        return $next($request);
    }
}

class Bound extends FormRequest
{
    protected $errorBag = 'profile';

    public function authorize()
    {
        file_put_contents(storage_path('prepared'), 'x', FILE_APPEND);

        return true;
    }

    public function rules()
    {
        return [
            'email' => 'required|email|unique:users,email,' . $this->user->document_num . ',document_num',
            'name' => $this->isMethod('PUT') ? 'required|max:' . strlen($this->route('user')->fullname) : 'nullable',
            'note' => ['max:' . ($this->user()?->id ?? 0)],
            'invite' => 'required|in:SESAME',
            'perk' => 'required_if:invite,SESAME',
        ];
    }

    public function messages()
    {
        return ['invite.in' => 'Say SESAME.'];
    }
}

class Controller
{
    public function __construct()
    {
        file_put_contents(storage_path('prepared'), 'x', FILE_APPEND);
    }

    public function update(Bound $request, User $user)
    {
        return back();
    }
}

class Lookups extends \App\Http\Controllers\LookupController
{
    protected function allowed($request): array
    {
        return [
            ['rule' => 'unique', 'table' => User::class, 'column' => 'email'],
            ['rule' => 'exists', 'table' => 'tenant.users', 'column' => 'document_num'],
        ];
    }
}
