// SPDX-License-Identifier: GPL-2.0-only
/*
 * The addresses on the status screen. Routes are read from /proc, since the service
 * may not open a socket to ask which address the kernel would use.
 */

#include <arpa/inet.h>
#include <fnmatch.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>

#include "../../lib/base.h"
#include "status-screen.h"

/* A better address has a lower rank. With a default route, the rank follows its metric. */
#define NO_DEFAULT_ROUTE	(ULLONG_MAX - 1)
#define NOT_SHOWN		ULLONG_MAX

struct ranked {
	const struct sockaddr *address;
	unsigned long long rank;
};

/* What containers and virtual machines are attached to. No other host reaches these. */
static const char *const internal_interfaces[] = {
	"docker*", "br-????????????", "veth*", "hassio", "balena*", "podman*", "cni*",
	"flannel*", "lx[cd]br*", "incusbr*", "virbr*",
};

static bool is_internal(const char *interface)
{
	for (size_t i = 0; i < ARRAY_SIZE(internal_interfaces); i++)
		if (!fnmatch(internal_interfaces[i], interface, 0))
			return true;
	return false;
}

static in_addr_t ipv4_of(const struct sockaddr *address)
{
	return ((const struct sockaddr_in *)address)->sin_addr.s_addr;
}

static const struct in6_addr *ipv6_of(const struct sockaddr *address)
{
	return &((const struct sockaddr_in6 *)address)->sin6_addr;
}

/* An alias such as eth0:1 has the routes of eth0. */
static bool is_on(const struct ifaddrs *entry, const char *interface)
{
	const char *rest = skip_prefix(entry->ifa_name, interface);

	return rest && (!*rest || *rest == ':');
}

/* By a line of /proc/net/route. On one interface, an address in the gateway's subnet wins. */
static unsigned long long rank_by_ipv4_route(const struct ifaddrs *entry, const char *line)
{
	unsigned int gateway, metric, mask;
	char interface[IF_NAMESIZE];

	if (sscanf(line, "%15s %*x %x %*x %*u %*u %u %x", interface, &gateway, &metric,
		   &mask) != 4 || mask || !is_on(entry, interface))
		return NO_DEFAULT_ROUTE;
	return 2ULL * metric +
	       !!((gateway ^ ipv4_of(entry->ifa_addr)) & ipv4_of(entry->ifa_netmask));
}

/* By a line of /proc/net/ipv6_route */
static unsigned long long rank_by_ipv6_route(const struct ifaddrs *entry, const char *line)
{
	unsigned int prefix, metric;
	char interface[IF_NAMESIZE];

	if (sscanf(line, "%*s %x %*s %*s %*s %x %*s %*s %*s %15s", &prefix, &metric,
		   interface) != 3 || prefix || !is_on(entry, interface))
		return NO_DEFAULT_ROUTE;
	return metric;
}

static unsigned long long rank_by_routes(const struct ifaddrs *entry)
{
	bool ipv4 = entry->ifa_addr->sa_family == AF_INET;
	FILE *routes = fopen(ipv4 ? "/proc/net/route" : "/proc/net/ipv6_route", "re");
	unsigned long long best = NO_DEFAULT_ROUTE;
	char line[256];

	if (!routes)
		return best;
	while (fgets(line, sizeof(line), routes)) {
		unsigned long long rank = ipv4 ? rank_by_ipv4_route(entry, line) :
						 rank_by_ipv6_route(entry, line);

		best = MIN(best, rank);
	}
	fclose(routes);
	return best;
}

static unsigned long long rank_of(const struct ifaddrs *entry, int family)
{
	unsigned long long rank;

	/* A port with no cable is not running. */
	if (!entry->ifa_addr || entry->ifa_addr->sa_family != family ||
	    !(entry->ifa_flags & IFF_RUNNING) || entry->ifa_flags & IFF_LOOPBACK)
		return NOT_SHOWN;
	if (family == AF_INET6 && IN6_IS_ADDR_LINKLOCAL(ipv6_of(entry->ifa_addr)))
		return NOT_SHOWN;

	rank = rank_by_routes(entry);
	return rank == NO_DEFAULT_ROUTE && is_internal(entry->ifa_name) ? NOT_SHOWN : rank;
}

/* Sorts the best addresses of @family into @best, whose last place is spare. Returns how many. */
static int find_best(const struct ifaddrs *list, int family, struct ranked best[MOST_IPV4 + 1])
{
	int count = 0;

	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		unsigned long long rank = rank_of(entry, family);
		int at;

		if (rank == NOT_SHOWN)
			continue;
		for (at = count; at && rank < best[at - 1].rank; at--)
			best[at] = best[at - 1];
		best[at] = (struct ranked){ entry->ifa_addr, rank };
		count = MIN(count + 1, MOST_IPV4);
	}
	return count;
}

void read_addresses(struct readings *readings)
{
	struct ranked best[MOST_IPV4 + 1];
	struct ifaddrs *list;

	readings->ipv4_count = 0;
	*readings->ipv6 = '\0';
	if (getifaddrs(&list))
		return;

	readings->ipv4_count = find_best(list, AF_INET, best);
	for (int i = 0; i < readings->ipv4_count; i++) {
		in_addr_t number = ipv4_of(best[i].address);

		inet_ntop(AF_INET, &number, readings->ipv4[i], INET_ADDRSTRLEN);
	}
	if (find_best(list, AF_INET6, best))
		inet_ntop(AF_INET6, ipv6_of(best[0].address), readings->ipv6, INET6_ADDRSTRLEN);
	freeifaddrs(list);
}
