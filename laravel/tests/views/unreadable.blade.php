<x-validated-form action="/bound/2" method="put" :server="true"></x-validated-form>
