<script src="/validated-form.min.js"></script>
@foreach (['bound' => ['/bound/2', 'put'], 'plain' => ['/plain', 'post'], 'guest' => ['/guest', 'post']] as $id => [$action, $method])
  <x-validated-form :id="$id" :action="$action" :method="$method"><input name="name"><button formnovalidate>Save</button></x-validated-form>
@endforeach
