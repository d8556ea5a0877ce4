using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server.Circuits;

namespace AoBci.Server.Access;

/// <summary>Tells a page's services who opened it.</summary>
internal sealed class CircuitCaller(Caller caller, AuthenticationStateProvider authentication) : CircuitHandler
{
    public override async Task OnConnectionUpAsync(Circuit circuit, CancellationToken cancellationToken) => caller.Principal = (await authentication.GetAuthenticationStateAsync()).User;
}
