<script src="/validated-form.min.js"></script>
@foreach ([collect(['invite']), new ArrayObject([['invite']]), Illuminate\Support\Str::of('note, invite'), '["invite"]', ['invite[]']] as $fields)
  <x-validated-form action="/bound/2" method="put" :server="$fields"></x-validated-form>
@endforeach
<x-validated-form action="/plain" :method="null" :server="null" :instant="null"></x-validated-form>
