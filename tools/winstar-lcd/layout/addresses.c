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

/* The best address of @family, or NULL. It is marked, so that the next call passes over it. */
static const struct sockaddr *take_best(struct ifaddrs *list, int family)
{
	unsigned long long best_rank = NOT_SHOWN;
	struct ifaddrs *best = NULL;

	for (struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		unsigned long long rank = rank_of(entry, family);

		if (rank < best_rank) {
			best_rank = rank;
			best = entry;
		}
	}
	if (!best)
		return NULL;

	best->ifa_flags &= ~IFF_RUNNING;
	return best->ifa_addr;
}

void read_addresses(struct readings *readings)
{
	const struct sockaddr *address;
	struct ifaddrs *list;

	readings->ipv4_count = 0;
	*readings->ipv6 = '\0';
	if (getifaddrs(&list))
		return;

	while (readings->ipv4_count < MOST_IPV4 && (address = take_best(list, AF_INET))) {
		in_addr_t number = ipv4_of(address);

		inet_ntop(AF_INET, &number, readings->ipv4[readings->ipv4_count++],
			  INET_ADDRSTRLEN);
	}
	address = take_best(list, AF_INET6);
	if (address)
		inet_ntop(AF_INET6, ipv6_of(address), readings->ipv6, INET6_ADDRSTRLEN);
	freeifaddrs(list);
}
