using Microsoft.AspNetCore.Identity;

namespace AoBci.Server.Data;

internal sealed class Account : IdentityUser;
