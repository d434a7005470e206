// Whether a client reads a broken object with no error, printed as broken_reads.d does.

#include <boost/contract.hpp>

#include <functional>
#include <iostream>

struct Violation {};

struct Load {
    int weight = 0;
};

struct Shipment {
    Load& load;

    explicit Shipment(Load& load) : load(load) {
        boost::contract::check contract = boost::contract::constructor(this);
    }

    void invariant() const { BOOST_CONTRACT_ASSERT(load.weight <= 300); }

    int weight() const {
        boost::contract::check contract = boost::contract::public_function(this);
        return load.weight;
    }

    void add(int more) {
        boost::contract::check contract = boost::contract::public_function(this);
        load.weight += more;
    }

    void try_on(int more, const std::function<void()>& callback) {
        boost::contract::check contract = boost::contract::public_function(this);
        load.weight += more;
        callback();
        load.weight -= more;
    }
};

static const char* reads_broken(const std::function<int()>& read) {
    try {
        return read() > 300 ? "yes" : "no";
    } catch (const Violation&) {
        return "no";
    }
}

static void report(const char* way, const Shipment& shipment) {
    std::cout << way << " " << reads_broken([&] { return shipment.load.weight; }) << " "
              << reads_broken([&] { return shipment.weight(); }) << "\n";
}

int main() {
    boost::contract::set_invariant_failure([](boost::contract::from) { throw Violation(); });

    Load kept;
    Shipment aliased(kept);
    kept.weight = 999;
    report("alias", aliased);

    Load first, second;
    Shipment refused(first);
    try {
        refused.add(999);
    } catch (const Violation&) {
        report("caught", refused);
    }

    Shipment midway(second);
    midway.try_on(999, [&] { report("callback", midway); });
}
