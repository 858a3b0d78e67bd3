#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// Each element that is the only one of its level in its group costs 1.
class NotAlone final : public RuleOfCells<NotAlone> {
public:
    NotAlone(Clause const& clause, Units const& units) : RuleOfCells(clause, units) {
        traits_.stratifies = true;
    }

    Cost fault(int /*tally*/, int /*group*/, Load load) const { return load == 1; }
};

}  // namespace mdgp
